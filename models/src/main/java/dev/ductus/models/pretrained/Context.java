package dev.ductus.models.pretrained;

import java.util.Collection;

/** Some tokens, as the context of the next. Contexts form a tree, which one thread uses. */
public interface Context {
    /** This context with one more token. That takes no work, and gives the same object each time. */
    Context after(int token);

    default Context after(int[] tokens) {
        Context context = this;
        for (int token : tokens) {
            context = context.after(token);
        }
        return context;
    }

    /** Whether {@link #logProbability} can be asked. */
    boolean isEvaluated();

    /** The log probability that a token comes next. This context, or one that continues it, must be evaluated. */
    double logProbability(int token);

    /** Evaluates some contexts of this tree, and those that they continue. Many at once cost far less than each alone. */
    void evaluate(Collection<Context> contexts);
}
