package dev.resolvent.offheap.blas;

/** Why a library cannot be used, as a clause about "it". */
final class Refusal extends Exception {
  private static final long serialVersionUID = 1;

  Refusal(String reason) {
    super(reason);
  }
}
