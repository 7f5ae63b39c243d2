package dev.resolvent.method;

import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;

/** The built-in methods, by name. */
public final class Methods {
  private static final Method AUTO = new Named("auto", FaceNewton::aroundPde);

  private static final List<Entry> ALL =
      List.of(
          new Entry(AUTO, AUTO),
          new Entry(PrimalDualExtrapolation.scaleFree(), PrimalDualExtrapolation.published()),
          entry("frb", ForwardReflectedBackward::new),
          entry("fbf", ForwardBackwardForward::new),
          entry("golden-ratio", GoldenRatio::new));

  private Methods() {}

  /** Returns the default method, which has nothing to tune. */
  public static Method auto() {
    return AUTO;
  }

  /** Returns every name that {@link #named} accepts. */
  public static List<String> names() {
    return ALL.stream().map(entry -> entry.scaleFree().name()).toList();
  }

  /** Returns a method with settings that do not depend on the problem's scale. */
  public static Method named(String name) {
    return find(name).scaleFree();
  }

  /**
   * Returns a method with the settings of Lu and Mei's experiments, which suit only problems scaled
   * like theirs. {@code auto} has no such settings, and is returned as it is.
   */
  public static Method published(String name) {
    return find(name).published();
  }

  private static Entry find(String name) {
    for (Entry entry : ALL) {
      if (entry.scaleFree().name().equals(name.toLowerCase(Locale.ROOT))) {
        return entry;
      }
    }
    throw new IllegalArgumentException(
        "there is no method '" + name + "'; choose from " + String.join(", ", names()));
  }

  private static Entry entry(String name, BiFunction<Driver, Boolean, Iteration> constructor) {
    return new Entry(
        new Named(name, driver -> constructor.apply(driver, false)),
        new Named(name, driver -> constructor.apply(driver, true)));
  }

  private record Entry(Method scaleFree, Method published) {}

  private record Named(String name, Function<Driver, Iteration> binder) implements Method {
    @Override
    public Iteration bind(Driver driver) {
      return binder.apply(driver);
    }
  }
}
