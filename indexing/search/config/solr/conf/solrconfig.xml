<?xml version="1.0" encoding="UTF-8"?>
<config>
  <luceneMatchVersion>9.12</luceneMatchVersion>
  <schemaFactory class="ClassicIndexSchemaFactory"/>

  <!-- With the log, a page that Solr has acknowledged survives a crash. -->
  <updateHandler class="solr.DirectUpdateHandler2">
    <updateLog/>
    <autoCommit>
      <maxTime>15000</maxTime>
      <openSearcher>false</openSearcher>
    </autoCommit>
    <autoSoftCommit>
      <maxTime>60000</maxTime>
    </autoSoftCommit>
  </updateHandler>

  <requestHandler name="/select" class="solr.SearchHandler">
    <lst name="defaults">
      <str name="defType">edismax</str>
      <str name="qf">text alternatives^0.2</str>
      <str name="fl">id,source,page,width,height,score</str>
      <!-- hl=true returns each value of "boxes" that matches, whole. -->
      <str name="hl.fl">boxes</str>
      <str name="hl.encoder">html</str>
      <str name="hl.maxAnalyzedChars">1000000</str>
      <str name="f.boxes.hl.fragsize">0</str>
      <str name="f.boxes.hl.snippets">1000</str>
    </lst>
  </requestHandler>
</config>
