<?xml version="1.0" encoding="UTF-8"?>
<!-- A document is a page. docs/search.md describes the fields. -->
<schema name="ductus-1" version="1.6">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="source" type="string"/>
  <field name="page" type="int"/>
  <field name="width" type="int"/>
  <field name="height" type="int"/>
  <field name="language" type="string"/>
  <field name="confidence" type="float"/>
  <field name="text" type="words"/>
  <field name="alternatives" type="words" multiValued="true"/>
  <field name="boxes" type="boxed_words" multiValued="true"/>

  <fieldType name="string" class="solr.StrField" docValues="true"/>
  <fieldType name="int" class="solr.IntPointField" docValues="true"/>
  <fieldType name="long" class="solr.LongPointField" docValues="true"/>
  <fieldType name="float" class="solr.FloatPointField" docValues="true"/>

  <!-- Apostrophes part words too, so that "homme" finds "l'homme". -->
  <fieldType name="words" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="pattern" pattern="[^\p{L}\p{M}\p{N}]+"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
    </analyzer>
  </fieldType>

  <!-- A value is a box and its word's readings. Only the readings are indexed, and highlighting returns the whole. -->
  <fieldType name="boxed_words" class="solr.TextField" positionIncrementGap="100">
    <analyzer>
      <tokenizer name="pattern" pattern="^\d+,\d+,\d+,\d+ |[^\p{L}\p{M}\p{N}]"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
    </analyzer>
  </fieldType>
</schema>
