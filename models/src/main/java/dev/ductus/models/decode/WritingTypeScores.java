package dev.ductus.models.decode;

/** The probabilities that a line is print and that it is in a foreign script. The rest is Latin handwriting. */
public record WritingTypeScores(double print, double foreign) {
    /** The scores from a model that does not classify writing. */
    public static final WritingTypeScores UNKNOWN = new WritingTypeScores(0, 0);

    private static final int KINDS = 3;

    /** Averages probabilities [frames, (hand, print, foreign)] over the frames. */
    public static WritingTypeScores ofFrames(float[] probabilities) {
        double print = 0;
        double foreign = 0;
        int frames = probabilities.length / KINDS;
        for (int frame = 0; frame < frames; frame++) {
            print += probabilities[KINDS * frame + 1];
            foreign += probabilities[KINDS * frame + 2];
        }
        return new WritingTypeScores(print / frames, foreign / frames);
    }

    public boolean isPrint() {
        return print > 1 - print - foreign;
    }

    public boolean isForeign() {
        return foreign > 0.5;
    }
}
