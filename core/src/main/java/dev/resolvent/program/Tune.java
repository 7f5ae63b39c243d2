package dev.resolvent.program;

public final class Tune {
  public static double get(String name, double fallback) {
    String s = System.getProperty(name);
    return s == null ? fallback : Double.parseDouble(s);
  }

  public static final boolean LOG = get("log", 0) > 0;
}
