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
      <!-- Each field holds the words of the one before, so the sum of their scores ranks a match by how likely it is. -->
      <str name="qf">checked sure best likely readings boxes</str>
      <str name="tie">1</str>
      <str name="pf">boxes^10</str>
      <str name="q.op">AND</str>
      <str name="sow">true</str>
      <int name="timeAllowed">10000</int>
      <str name="fl">id,source,page,width,height,title,shelfmark,date,label,image_url,score</str>
      <!-- hl=true returns each value of "boxes" that matches, whole. -->
      <str name="hl.fl">boxes</str>
      <str name="hl.requireFieldMatch">true</str>
      <str name="hl.weightMatches">false</str>
      <str name="hl.encoder">html</str>
      <str name="hl.maxAnalyzedChars">1000000</str>
      <str name="f.boxes.hl.fragsize">0</str>
      <str name="f.boxes.hl.snippets">1000</str>
    </lst>
  </requestHandler>
</config>
