/** One analysis and one query, for Solr, OpenSearch, Elasticsearch and an index of its own. */
@NullMarked
package dev.ductus.search;

import org.jspecify.annotations.NullMarked;
