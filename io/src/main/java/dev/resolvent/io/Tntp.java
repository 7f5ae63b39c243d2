package dev.resolvent.io;

import dev.resolvent.problem.Traffic;
import dev.resolvent.problem.Traffic.Link;
import dev.resolvent.problem.TrafficResult;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/** A road network and its trips, from files in the TNTP format, plain or gzipped. */
public final class Tntp {
  private final List<Link> links;
  private final Traffic.Builder traffic;
  private final int pairs;
  private final double demand;

  private Tntp(List<Link> links, Traffic.Builder traffic, TntpTrips trips) {
    this.links = links;
    this.traffic = traffic;
    pairs = trips.pairs;
    demand = trips.total;
  }

  /**
   * Reads both files. A link's charge is its toll and its length, each times its weight. A weight
   * that is not given is the network's {@code <TOLL FACTOR>} or {@code <DISTANCE FACTOR>}, or 0.
   *
   * @param notes receives remarks on what was odd but could be read
   */
  public static Tntp read(
      Path network,
      Path trips,
      OptionalDouble tollWeight,
      OptionalDouble distanceWeight,
      Consumer<String> notes)
      throws InputException {
    TntpLinks net;
    try (var lines = new TntpLines(network, notes)) {
      net = new TntpLinks(lines, tollWeight, distanceWeight);
    }
    List<Link> links = List.copyOf(net.links);
    Traffic.Builder traffic = Traffic.builder(links).firstThroughNode(net.firstThroughNode);
    try (var lines = new TntpLines(trips, notes)) {
      return new Tntp(links, traffic, new TntpTrips(lines, net.zones, traffic));
    }
  }

  /** Returns the links, in the file's order. */
  public List<Link> links() {
    return links;
  }

  /** Returns the builder that holds the problem: the same one on every call. */
  public Traffic.Builder traffic() {
    return traffic;
  }

  /** Returns the number of pairs of different zones that have demand. */
  public int pairs() {
    return pairs;
  }

  /** Returns the sum of the trips, with those that stay within a zone. */
  public double demand() {
    return demand;
  }

  /** Writes a result of this problem as a TNTP flow file, with every digit. */
  public void writeFlows(TrafficResult result, Writer out) throws IOException {
    double[] flows = result.flows();
    double[] costs = result.costs();
    if (flows.length != links.size()) {
      throw new IllegalArgumentException(
          "the result has " + flows.length + " links, but the network has " + links.size());
    }
    out.write("From\tTo\tVolume\tCost\n");
    for (int a = 0; a < flows.length; a++) {
      Link link = links.get(a);
      out.write(link.from() + "\t" + link.to() + "\t" + flows[a] + "\t" + costs[a] + "\n");
    }
  }
}
