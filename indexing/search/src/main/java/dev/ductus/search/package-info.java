/** Sends pages to Solr, OpenSearch and Elasticsearch. Internal to Ductus; docs/search.md describes the fields. */
@NullMarked
package dev.ductus.search;

import org.jspecify.annotations.NullMarked;
