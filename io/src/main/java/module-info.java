import org.jspecify.annotations.NullMarked;

/** Readers for data sets, matrices, pictures and optimisation models. */
@NullMarked
module dev.resolvent.io {
  requires transitive dev.resolvent.core;
  requires ch.randelshofer.fastdoubleparser;
  requires java.desktop;
  requires jdk.management;
  requires static org.jspecify;

  exports dev.resolvent.io;
}
