package dev.ductus.search;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An index in a kind of server. A method throws when nothing more can be sent. */
public sealed interface SearchServer permits Solr, OpenSearch {
    /** Makes sure that the index is there and has Ductus's fields, and returns their version. */
    int prepare() throws IOException, InterruptedException;

    /** Adds or replaces pages, and returns those that the server refuses, each with its reason. */
    Map<PageRecord, String> send(List<PageRecord> pages) throws IOException, InterruptedException;

    /** Deletes the pages of some files that lie past each one's last page. Returns false if the server does not allow that. */
    boolean deletePast(Map<String, Integer> lastPages) throws IOException, InterruptedException;

    /** Makes what was sent searchable. Returns a note for the user if the server leaves that until later. */
    Optional<String> commit() throws IOException, InterruptedException;
}
