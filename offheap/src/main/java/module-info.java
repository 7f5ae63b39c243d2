import org.jspecify.annotations.NullMarked;

/** Off-heap vectors and matrices, and BLAS and LAPACK on them. */
@NullMarked
@SuppressWarnings("requires-automatic") // netlib's two jars have no module descriptors
module dev.resolvent.offheap {
  requires arpack.combined.all;
  requires dev.ludovic.netlib.lapack;
  requires dev.resolvent.simd;
  requires static org.jspecify;

  exports dev.resolvent.offheap;
}
