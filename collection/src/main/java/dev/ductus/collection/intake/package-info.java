/** Opens folders of results, and takes in what it finds there: edited files, other programs' results and the records of earlier releases. */
@NullMarked
package dev.ductus.collection.intake;

import org.jspecify.annotations.NullMarked;
