import org.jspecify.annotations.NullMarked;

/** Readers for data sets and matrices. */
@NullMarked
module dev.resolvent.io {
  requires transitive dev.resolvent.offheap;
  requires ch.randelshofer.fastdoubleparser;
  requires jdk.management;
  requires static org.jspecify;

  exports dev.resolvent.io;
}
