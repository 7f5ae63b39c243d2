import org.jspecify.annotations.NullMarked;

/** Loops over memory segments. Internal to Resolvent: nothing here is API. */
@NullMarked
@SuppressWarnings("module") // the modules exported to are compiled after this one
module dev.resolvent.simd {
  requires static jdk.incubator.vector;
  requires static jdk.management;
  requires static org.jspecify;

  exports dev.resolvent.simd to
      dev.resolvent.offheap,
      dev.resolvent.core;
}
