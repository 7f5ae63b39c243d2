import org.jspecify.annotations.NullMarked;

/** Off-heap vectors and matrices. */
@NullMarked
module dev.resolvent.offheap {
  requires dev.resolvent.simd;
  requires static org.jspecify;

  exports dev.resolvent.offheap;
}
