package dev.selvage.generator.spec;

/** Something that the user wrote, and where. */
public record Text(String value, Place place) {}
