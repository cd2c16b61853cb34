package dev.ductus.models.decode;

/** The recogniser's view of what kind of writing a line is, as probabilities. The rest is Latin handwriting. */
public record Writing(double print, double foreign) {
    /** From a model that does not say. */
    public static final Writing UNKNOWN = new Writing(0, 0);

    private static final int KINDS = 3;

    /** probabilities [frames, (hand, print, foreign)] to their means. */
    public static Writing ofFrames(float[] probabilities) {
        double print = 0;
        double foreign = 0;
        int frames = probabilities.length / KINDS;
        for (int frame = 0; frame < frames; frame++) {
            print += probabilities[KINDS * frame + 1];
            foreign += probabilities[KINDS * frame + 2];
        }
        return new Writing(print / frames, foreign / frames);
    }

    public boolean isPrint() {
        return print > 1 - print - foreign;
    }

    public boolean isForeign() {
        return foreign > 0.5;
    }
}
