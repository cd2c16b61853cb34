<?xml version="1.0" encoding="UTF-8"?>
<!-- A document is a page. docs/search.md describes the fields. -->
<schema name="ductus-2" version="1.6">
  <uniqueKey>id</uniqueKey>

  <field name="id" type="string" required="true"/>
  <field name="_version_" type="long" indexed="false" stored="false"/>
  <field name="source" type="string"/>
  <field name="page" type="int"/>
  <field name="width" type="int"/>
  <field name="height" type="int"/>
  <field name="language" type="string"/>
  <field name="confidence" type="float"/>
  <field name="title" type="string"/>
  <field name="shelfmark" type="string"/>
  <field name="date" type="string"/>
  <field name="label" type="string"/>
  <field name="image_url" type="string"/>
  <field name="text" type="words"/>
  <field name="alternatives" type="words" multiValued="true"/>
  <field name="checked" type="readings" stored="false"/>
  <field name="sure" type="readings" stored="false"/>
  <field name="best" type="readings" stored="false"/>
  <field name="likely" type="readings" stored="false"/>
  <field name="readings" type="readings" stored="false"/>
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

  <!-- A word's readings are joined by "|", and share its position. A match scores 1 in each field. -->
  <fieldType name="readings" class="solr.TextField" omitNorms="true">
    <analyzer type="index">
      <tokenizer name="pattern" pattern=" "/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
      <filter name="patternCaptureGroup" pattern="([^ |]+)" preserve_original="false"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="pattern" pattern="[^\p{L}\p{M}\p{N}]+"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
    </analyzer>
    <similarity class="solr.BooleanSimilarityFactory"/>
  </fieldType>

  <!-- A value is a box and its word's readings. Each reading is indexed with its near spellings, and highlighting returns the whole. -->
  <fieldType name="boxed_words" class="solr.TextField" positionIncrementGap="0" omitNorms="true">
    <analyzer type="index">
      <tokenizer name="pattern" pattern="^[0-9,+]+ (.+)" group="1"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
      <filter name="patternCaptureGroup" pattern="([^ |]+)" preserve_original="false"/>
      <filter name="patternReplace" pattern="^(\p{L}{4,})$" replacement="$1 $1"/>
      <filter name="patternReplace" pattern="o(?=\p{L}* )" replacement="a"/>
      <filter name="patternReplace" pattern="[mu](?=\p{L}* )" replacement="n"/>
      <filter name="patternReplace" pattern="i(?=\p{L}* )" replacement="e"/>
      <filter name="patternReplace" pattern="(\p{L})\1(?=\p{L}* )" replacement="$1"/>
      <filter name="patternReplace" pattern="^(\p{L})(\p{L})(\p{L})(\p{L})(\p{L}?)(\p{L}?)\p{L}* " replacement="$1$2$3$4$5$6 $2$3$4$5$6 $1$3$4$5$6 $1$2$4$5$6 $1$2$3$5$6 $1$2$3$4$6 $1$2$3$4$5 "/>
      <filter name="patternCaptureGroup" pattern="([^ |]+)" preserve_original="false"/>
      <filter name="removeDuplicates"/>
    </analyzer>
    <analyzer type="query">
      <tokenizer name="pattern" pattern="[^\p{L}\p{M}\p{N}]+"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
      <filter name="patternReplace" pattern="^(\p{L}{4,})$" replacement="$1 $1"/>
      <filter name="patternReplace" pattern="o(?=\p{L}* )" replacement="a"/>
      <filter name="patternReplace" pattern="[mu](?=\p{L}* )" replacement="n"/>
      <filter name="patternReplace" pattern="i(?=\p{L}* )" replacement="e"/>
      <filter name="patternReplace" pattern="(\p{L})\1(?=\p{L}* )" replacement="$1"/>
      <filter name="patternReplace" pattern="^(\p{L})(\p{L})(\p{L})(\p{L})(\p{L}?)(\p{L}?)\p{L}* " replacement="$1$2$3$4$5$6 $2$3$4$5$6 $1$3$4$5$6 $1$2$4$5$6 $1$2$3$5$6 $1$2$3$4$6 $1$2$3$4$5 "/>
      <filter name="patternCaptureGroup" pattern="([^ |]+)" preserve_original="false"/>
      <filter name="removeDuplicates"/>
    </analyzer>
    <analyzer type="multiterm">
      <tokenizer name="keyword"/>
      <filter name="lowercase"/>
      <filter name="asciiFolding"/>
    </analyzer>
    <similarity class="solr.BooleanSimilarityFactory"/>
  </fieldType>
</schema>
