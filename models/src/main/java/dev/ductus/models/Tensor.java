package dev.ductus.models;

/** Numbers in row-major order. */
@SuppressWarnings("ArrayRecordComponent") // Never compared or handed out.
record Tensor(float[] values, long... shape) {}
