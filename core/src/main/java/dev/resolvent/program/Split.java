package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** A vector laid out as a point, with views of its two parts. */
record Split(Vec all, Vec x, Vec y) {
  static Split of(Program program, Workspace workspace) {
    Vec all = workspace.vector(program.size());
    int n = program.variables;
    return new Split(all, all.slice(0, n), all.slice(n, program.constraints));
  }
}
