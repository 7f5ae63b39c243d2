package dev.resolvent.track;

/** What a comparison says of one case. */
enum Verdict {
  SLOWER("SLOWER"),
  FASTER("faster"),
  NOT_SLOWER("not slower"),
  UNSURE("unsure"),
  NO_INTERVAL("no interval");

  final String words;

  Verdict(String words) {
    this.words = words;
  }
}
