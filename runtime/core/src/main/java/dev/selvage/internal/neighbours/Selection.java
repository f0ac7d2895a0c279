package dev.selvage.internal.neighbours;

/** Hoare's selection, of keys that each carry a number. */
final class Selection {
  private Selection() {}

  /**
   * Rearranges a range so that no key before a place is larger than the one there, and none after
   * it is smaller. Returns that key.
   */
  static double partition(double[] keys, int[] numbers, int from, int to, int place) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      double pivot = keys[place];
      int up = low;
      int down = high;
      while (up <= down) {
        while (keys[up] < pivot) {
          up++;
        }
        while (pivot < keys[down]) {
          down--;
        }
        if (up <= down) {
          swap(keys, numbers, up++, down--);
        }
      }
      low = down < place ? up : low;
      high = place < up ? down : high;
    }
    return keys[place];
  }

  private static void swap(double[] keys, int[] numbers, int first, int second) {
    double key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int number = numbers[first];
    numbers[first] = numbers[second];
    numbers[second] = number;
  }
}
