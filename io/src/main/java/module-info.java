import org.jspecify.annotations.NullMarked;

/** Readers for data sets, matrices and pictures. */
@NullMarked
module dev.resolvent.io {
  requires transitive dev.resolvent.offheap;
  requires ch.randelshofer.fastdoubleparser;
  requires java.desktop;
  requires jdk.management;
  requires static org.jspecify;

  exports dev.resolvent.io;
}
