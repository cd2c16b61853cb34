package dev.ductus.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class ConnectedComponentsTest {
    @Property(seed = "1", tries = 300)
    void cellsShareAnAreaExactlyIfAPathJoinsThem(@ForAll @IntRange(min = 1, max = 9) int columns, @ForAll long seed) {
        Random random = new Random(seed);
        BitSet marked = new BitSet();
        IntStream.range(0, 7 * columns).filter(cell -> random.nextInt(5) < 2).forEach(marked::set);

        List<int[]> areas = ConnectedComponents.of(marked, columns);

        assertThat(areas.stream().flatMapToInt(Arrays::stream).sorted().toArray())
                .isEqualTo(marked.stream().toArray());
        for (int[] area : areas) {
            assertThat(area).containsExactlyInAnyOrder(reached(area[0], marked, columns));
        }
    }

    private static int[] reached(int start, BitSet marked, int columns) {
        List<Integer> cells = new ArrayList<>(List.of(start));
        for (int i = 0; i < cells.size(); i++) {
            int cell = cells.get(i);
            marked.stream()
                    .filter(other -> Math.abs(other % columns - cell % columns) < 2
                            && Math.abs(other / columns - cell / columns) < 2)
                    .filter(other -> !cells.contains(other))
                    .forEach(cells::add);
        }
        return cells.stream().mapToInt(Integer::intValue).toArray();
    }
}
