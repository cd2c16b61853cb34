package dev.ductus.cli;

import dev.ductus.document.common.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/** Tells the files that are still as Ductus wrote them, by the ledgers in their folders and in those above. */
final class OwnResults implements Predicate<Path> {
    private final Map<Path, Optional<Ledger>> ledgers = new HashMap<>();

    @Override
    public boolean test(Path file) {
        Path absolute = Input.absolute(file);
        for (Path folder = absolute.getParent(); folder != null; folder = folder.getParent()) {
            String name = folder.relativize(absolute).toString();
            List<String> digests = ledgers.computeIfAbsent(folder, OwnResults::ledgerIn)
                    .map(ledger -> ledger.digestsOf(name))
                    .orElse(List.of());
            try {
                if (!digests.isEmpty() && digests.contains(Sha256.of(Files.newInputStream(file)))) {
                    return true;
                }
            } catch (IOException unreadable) {
                // Whoever uses the file reports it.
                return false;
            }
        }
        return false;
    }

    private static Optional<Ledger> ledgerIn(Path folder) {
        try {
            return Files.exists(folder.resolve(Ledger.FILE_NAME)) ? Optional.of(new Ledger(folder)) : Optional.empty();
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }
}
