package dev.ductus.search;

/**
 * How a query matches a word, the likeliest to be right first. Each rank has a field, which also holds all that the ranks
 * before it hold.
 */
public enum Rank {
    CHECKED("checked", "checked"),
    SURE("sure", "best"),
    BEST("best", "best"),
    LIKELY("likely", "other"),
    POSSIBLE("readings", "other"),
    NEAR("boxes", "near");

    private final String field;
    private final String kind;

    Rank(String field, String kind) {
        this.field = field;
        this.kind = kind;
    }

    public String field() {
        return field;
    }

    /** What a user is told: {@code checked}, {@code best}, {@code other} or {@code near}. */
    public String kind() {
        return kind;
    }
}
