package dev.ductus.learning.adaptation;

/**
 * A line of the collection.
 *
 * @param strip as the recogniser takes it, a byte a pixel
 * @param master its strip for a training set as a PNG file; empty unless the whole network is trained
 * @param first the label from the first reading, or from a transcript
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SampleLine(byte[] strip, byte[] master, Label first) {
    static byte[] packed(float[] ink) {
        byte[] strip = new byte[ink.length];
        for (int i = 0; i < ink.length; i++) {
            strip[i] = (byte) Math.round(255 * ink[i]);
        }
        return strip;
    }

    float[] ink() {
        float[] ink = new float[strip.length];
        for (int i = 0; i < ink.length; i++) {
            ink[i] = (strip[i] & 0xFF) / 255f;
        }
        return ink;
    }
}
