/** The set-valued part B of an inclusion, given by its resolvent: projections and proxes. */
package dev.resolvent.prox;
