package dev.resolvent.prox;

import dev.resolvent.offheap.Vec;
import dev.resolvent.offheap.Workspace;

/**
 * The sizes of a vector's entries in rising order, with the places that they came from. It sorts in
 * place, off the heap: by quicksort, and by heapsort where that goes too deep.
 */
final class Ranking {
  private static final int SHORT = 16;

  final Vec sizes;
  private final Vec places;

  Ranking(Workspace workspace, long size) {
    sizes = workspace.vector(size);
    places = workspace.vector(size);
  }

  long place(long rank) {
    return (long) places.get(rank);
  }

  /** Sorts the |xᵢ| that exceed a floor, which NaN does not, and returns their number. */
  long sortAbove(double floor, Vec x) {
    long count = 0;
    for (long i = 0; i < x.size(); i++) {
      double size = Math.abs(x.get(i));
      sizes.set(count, size);
      places.set(count, (double) i);
      count += size > floor ? 1 : 0;
    }
    sort(0, count, 2 * (Long.SIZE - Long.numberOfLeadingZeros(count)));
    return count;
  }

  /** Sorts a range, with at most {@code depth} levels of partitions. */
  void sort(long from, long to, int depth) {
    if (to - from <= SHORT) {
      insertionSort(from, to);
    } else if (depth == 0) {
      heapSort(from, to - from);
    } else {
      long split = partition(from, to - 1);
      sort(from, split, depth - 1);
      sort(split, to, depth - 1);
    }
  }

  /** Hoare's partition about a median of three. Equal sizes go to both sides. */
  private long partition(long first, long last) {
    double a = sizes.get(first);
    double b = sizes.get((first + last) >>> 1);
    double pivot = Math.clamp(sizes.get(last), Math.min(a, b), Math.max(a, b));
    long low = first;
    long high = last;
    while (low <= high) {
      while (sizes.get(low) < pivot) {
        low++;
      }
      while (sizes.get(high) > pivot) {
        high--;
      }
      if (low <= high) {
        swap(low++, high--);
      }
    }
    return low;
  }

  private void insertionSort(long from, long to) {
    for (long next = from + 1; next < to; next++) {
      for (long at = next; at > from && sizes.get(at - 1) > sizes.get(at); at--) {
        swap(at - 1, at);
      }
    }
  }

  private void heapSort(long from, long count) {
    for (long root = count / 2 - 1; root >= 0; root--) {
      sink(from, root, count);
    }
    for (long last = count - 1; last > 0; last--) {
      swap(from, from + last);
      sink(from, 0, last);
    }
  }

  private void sink(long from, long parent, long count) {
    for (long child = 2 * parent + 1; child < count; child = 2 * parent + 1) {
      if (child + 1 < count && sizes.get(from + child + 1) > sizes.get(from + child)) {
        child++;
      }
      if (sizes.get(from + parent) >= sizes.get(from + child)) {
        return;
      }
      swap(from + parent, from + child);
      parent = child;
    }
  }

  private void swap(long i, long j) {
    double size = sizes.get(i);
    double place = places.get(i);
    sizes.set(i, sizes.get(j));
    places.set(i, places.get(j));
    sizes.set(j, size);
    places.set(j, place);
  }
}
