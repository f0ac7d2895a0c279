package com.example;

public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    DecayEmulator emulator = new DecayEmulator(time -> Math.exp(-time));
    emulator.checkBoundaries();
    System.out.println(emulator.mean(1, 2));
  }
}
