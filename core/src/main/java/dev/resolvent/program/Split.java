package dev.resolvent.program;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/** A vector laid out as a point, with views of its two parts. */
record Split(Vec all, Vec x, Vec y) {
  static Split of(Scaled data, Workspace workspace) {
    Vec all = workspace.vector(data.size);
    return new Split(all, all.slice(0, data.n), all.slice(data.n, data.size - data.n));
  }
}
