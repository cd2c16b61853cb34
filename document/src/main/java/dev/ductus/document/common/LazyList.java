package dev.ductus.document.common;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Supplier;

/** An immutable list that produces an element each time it is asked for one, and so need not hold them all. */
public final class LazyList<T> extends AbstractList<T> {
    private final List<Supplier<T>> elements;

    /** Each supplier must always give an equal element. */
    public LazyList(List<Supplier<T>> elements) {
        this.elements = List.copyOf(elements);
    }

    @Override
    public T get(int index) {
        return elements.get(index).get();
    }

    @Override
    public int size() {
        return elements.size();
    }

    @Override
    public LazyList<T> subList(int from, int to) {
        return new LazyList<>(elements.subList(from, to));
    }
}
