package dev.resolvent.method;

import java.util.ArrayList;
import java.util.List;

/** A method under the shared tests, with the kind of problem that they must give it. */
public record Subject(String name, Diet diet) {
  /** These take only programs, and {@code ConicProgramTest} holds them to the contract. */
  private static final List<String> FOR_PROGRAMS = List.of("r2hpdhg", "newton");

  /** What a method takes. */
  public enum Diet {
    ANY,
    PROJECTION,
    GRADIENT,
    BILINEAR,
    /** Only a bilinear F on bounded sets, which the shared problems seldom have. */
    GAME
  }

  /** Returns {@link #registered} without the methods that {@code SaddleContractTest} covers. */
  public static List<Subject> all() {
    return registered().stream().filter(subject -> subject.diet != Diet.GAME).toList();
  }

  /** Returns every other registered method, and each form of one that has several. */
  public static List<Subject> registered() {
    List<Subject> all = new ArrayList<>();
    for (String name : Methods.names()) {
      if (FOR_PROGRAMS.contains(name)) {
        continue;
      }
      Diet diet =
          switch (name) {
            case "peg1" -> Diet.PROJECTION;
            case "peg3", "proximal-gradient", "fista" -> Diet.GRADIENT;
            case "chambolle-pock", "pdhg", "t-bd", "acc-bd", "acc-sp-hpe", "korpelevich" ->
                Diet.BILINEAR;
            case "mirror-prox", "smoothing" -> Diet.GAME;
            default -> Diet.ANY;
          };
      all.add(new Subject(name, diet));
    }
    // On a gradient, halpern takes one of its two cocoercive forms.
    all.add(new Subject("halpern", Diet.GRADIENT));
    all.add(new Subject("halpern:form=resolvent", Diet.GRADIENT));
    all.add(new Subject("halpern:inner=fbf", Diet.ANY));
    return all;
  }

  /** Returns the names of the methods that take any monotone F on a set. */
  public static List<String> forSaddlePoints() {
    return all().stream()
        .filter(subject -> subject.diet == Diet.ANY || subject.diet == Diet.PROJECTION)
        .map(Subject::name)
        .filter(Methods.names()::contains)
        .toList();
  }

  public Method method() {
    return Methods.named(name);
  }

  Method published() {
    return Methods.published(name);
  }

  public boolean needsGradient() {
    return diet == Diet.GRADIENT;
  }

  public boolean needsBilinear() {
    return diet == Diet.BILINEAR || diet == Diet.GAME;
  }

  /** Tells whether the method counts each block's gradient as an evaluation. */
  boolean countsBlocks() {
    return List.of("t-bd", "acc-bd", "acc-sp-hpe", "korpelevich").contains(name);
  }

  /** Tells whether the method, as published, never lengthens its step within a solve. */
  boolean neverLengthensItsStep() {
    return List.of("proximal-gradient", "fista", "fbf-1").contains(name);
  }

  /** Tells whether a solve that is stopped takes one more evaluation, to score its last point. */
  boolean certifiesLate() {
    return name.startsWith("peg") || (name.startsWith("halpern") && needsGradient());
  }

  /** Tells whether a wandering step or an inner solver makes a drift take longer to show. */
  boolean driftsUnevenly() {
    return name.equals("peg2") || (name.startsWith("halpern") && !needsGradient());
  }

  /** Tells whether the method compares values of f, which must then fit in a double. */
  boolean comparesValues() {
    return List.of("proximal-gradient", "fista").contains(name);
  }

  @Override
  public String toString() {
    return name + " on " + diet;
  }
}
