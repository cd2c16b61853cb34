package dev.ductus.search.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.ductus.collection.Messages;
import dev.ductus.collection.store.FolderLock;
import dev.ductus.document.Page;
import dev.ductus.document.common.Sha256;
import dev.ductus.search.PageRecord;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.lucene.document.BinaryDocValuesField;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.document.StoredField;
import org.apache.lucene.document.StringField;
import org.apache.lucene.index.BinaryDocValues;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.DocValues;
import org.apache.lucene.index.IndexOptions;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.IndexableField;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.QueryTimeoutImpl;
import org.apache.lucene.index.Term;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.IndexSearcher;
import org.apache.lucene.search.ScoreDoc;
import org.apache.lucene.search.SearcherManager;
import org.apache.lucene.search.TermQuery;
import org.apache.lucene.search.TopDocs;
import org.apache.lucene.search.TopScoreDocCollectorManager;
import org.apache.lucene.search.similarities.BooleanSimilarity;
import org.apache.lucene.store.ByteBuffersDirectory;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.BytesRef;
import org.jspecify.annotations.Nullable;

/** A Lucene index of pages. It is derived, so one that is missing or damaged is made again. Any number of threads may share one. */
public final class PageIndex implements Closeable {

    private static final String KEY = "key";
    private static final String PAGE = "page";
    private static final String VERSION = "version";
    private static final String VOLUME = "volume";
    private static final long MAX_MILLIS = 10_000;
    private static final double BUFFER_MEGABYTES = 48;
    private static final FieldType SEARCHED = new FieldType();

    static {
        SEARCHED.setIndexOptions(IndexOptions.DOCS_AND_FREQS_AND_POSITIONS);
        SEARCHED.setOmitNorms(true);
        SEARCHED.freeze();
    }

    private final Optional<Path> folder;
    private final Directory directory;
    private @Nullable SearcherManager searchers;

    /**
     * A document's pages, as they are to be found.
     *
     * @param version changes whenever the pages do
     */
    public record Source(String key, String volume, String version, Supplier<List<Page>> pages) {

        String term() {
            return Sha256.of((key + "\n" + volume + "\n" + version).getBytes(UTF_8));
        }
    }

    /**
     * Some of the pages that were found.
     *
     * @param complete false if the search ran out of time
     */
    public record Hits(List<Hit> hits, long total, boolean complete) {}

    /** With no folder, the index is held in memory. */
    public PageIndex(Optional<Path> folder) throws IOException {
        // Another analysis needs another index.
        this.folder = folder.map(all ->
                all.resolve(Sha256.of(Analysis.DEFINITION.getBytes(UTF_8)).substring(0, Sha256.SHORT_LENGTH)));
        directory = this.folder.isPresent() ? FSDirectory.open(this.folder.get()) : new ByteBuffersDirectory();
    }

    /** Makes the index hold just these documents. {@code progress} hears the share of the changed ones that is done. */
    public synchronized void update(List<Source> sources, Messages messages, DoubleConsumer progress)
            throws IOException {
        Closeable lock = folder.isEmpty()
                ? () -> {}
                : FolderLock.acquire(
                        folder.get().resolve("ductus.lock"),
                        () -> messages.note("waiting for another process that is indexing these results"));
        try (lock) {
            Set<String> stale = versions();
            List<Source> fresh = sources.stream()
                    .filter(source -> !stale.remove(source.term()))
                    .toList();
            if (!fresh.isEmpty() || !stale.isEmpty() || !DirectoryReader.indexExists(directory)) {
                write(stale, fresh, messages, progress);
            }
            if (searchers == null) {
                searchers = new SearcherManager(directory, null);
            }
            searchers.maybeRefreshBlocking();
        }
    }

    /** The best pages from index {@code from} on. {@code volume} confines the search, if it is given. */
    public Hits search(String typed, Optional<String> volume, int from, int count) throws IOException {
        SearcherManager manager = Objects.requireNonNull(searchers, "the index has not been updated");
        IndexSearcher shared = manager.acquire();
        try {
            IndexSearcher searcher = new IndexSearcher(shared.getIndexReader());
            searcher.setSimilarity(new BooleanSimilarity());
            searcher.setQueryCache(null);
            searcher.setTimeout(new QueryTimeoutImpl(MAX_MILLIS));
            PageQuery query = new PageQuery(typed);
            BooleanQuery.Builder confined = new BooleanQuery.Builder().add(query.ranked(), BooleanClause.Occur.MUST);
            volume.ifPresent(name -> confined.add(new TermQuery(new Term(VOLUME, name)), BooleanClause.Occur.FILTER));
            int wanted = (int) Math.max(
                    1, Math.min((long) from + count, searcher.getIndexReader().maxDoc()));
            TopDocs top =
                    searcher.search(confined.build(), new TopScoreDocCollectorManager(wanted, null, Integer.MAX_VALUE));

            Places places = new Places(searcher, query);
            List<Hit> hits = new ArrayList<>();
            for (ScoreDoc found : Stream.of(top.scoreDocs).skip(from).toList()) {
                org.apache.lucene.document.Document stored =
                        searcher.storedFields().document(found.doc);
                hits.add(new Hit(
                        stored.get(KEY),
                        stored.getField(PAGE).numericValue().intValue(),
                        found.score,
                        places.rank(found.doc),
                        places.of(found.doc)));
            }
            return new Hits(hits, top.totalHits.value, !searcher.timedOut());
        } finally {
            manager.release(shared);
        }
    }

    @Override
    public synchronized void close() throws IOException {
        try (directory) {
            if (searchers != null) {
                searchers.close();
            }
        }
    }

    private void write(Set<String> stale, List<Source> fresh, Messages messages, DoubleConsumer progress)
            throws IOException {
        IndexWriterConfig config = new IndexWriterConfig(Analysis.OF_PAGES)
                .setRAMBufferSizeMB(BUFFER_MEGABYTES)
                .setSimilarity(new BooleanSimilarity());
        try (IndexWriter writer = new IndexWriter(directory, config.setCommitOnClose(false))) {
            writer.deleteDocuments(
                    stale.stream().map(version -> new Term(VERSION, version)).toArray(Term[]::new));
            for (int i = 0; i < fresh.size(); i++) {
                Source source = fresh.get(i);
                try {
                    for (Page page : source.pages.get()) {
                        writer.addDocument(fields(source, page));
                    }
                } catch (UncheckedIOException e) {
                    writer.deleteDocuments(new Term(VERSION, source.term()));
                    messages.problem(
                            String.valueOf(Objects.requireNonNull(e.getCause()).getMessage()));
                }
                progress.accept((i + 1.0) / fresh.size());
            }
            writer.commit();
        }
    }

    private static List<IndexableField> fields(Source source, Page page) {
        String version = source.term();
        List<IndexableField> fields = new ArrayList<>(List.of(
                new StoredField(KEY, source.key),
                new StoredField(PAGE, page.number()),
                new StringField(VOLUME, source.volume, Field.Store.NO),
                new StringField(VERSION, version, Field.Store.NO),
                new BinaryDocValuesField(VERSION, new BytesRef(version))));
        PageRecord.searched(page)
                .forEach((rank, values) ->
                        values.forEach(value -> fields.add(new Field(rank.field(), value, SEARCHED))));
        return fields;
    }

    private Set<String> versions() throws IOException {
        Set<String> versions = new HashSet<>();
        if (!DirectoryReader.indexExists(directory)) {
            return versions;
        }
        try (DirectoryReader reader = DirectoryReader.open(directory)) {
            for (LeafReaderContext leaf : reader.leaves()) {
                BinaryDocValues values = DocValues.getBinary(leaf.reader(), VERSION);
                Bits live = leaf.reader().getLiveDocs();
                for (int doc = values.nextDoc(); doc != DocIdSetIterator.NO_MORE_DOCS; doc = values.nextDoc()) {
                    if (live == null || live.get(doc)) {
                        versions.add(values.binaryValue().utf8ToString());
                    }
                }
            }
            return versions;
        } catch (IOException | IllegalArgumentException damaged) {
            for (String file : directory.listAll()) {
                if (!file.endsWith(".lock")) {
                    directory.deleteFile(file);
                }
            }
            return new HashSet<>();
        }
    }
}
