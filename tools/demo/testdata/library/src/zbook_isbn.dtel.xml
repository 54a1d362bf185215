<?xml version="1.0" encoding="utf-8"?>
<abapGit version="v1.0.0" serializer="LCL_OBJECT_DTEL" serializer_version="v1.0.0">
 <asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
  <asx:values>
   <DD04V>
    <ROLLNAME>ZBOOK_ISBN</ROLLNAME>
    <DDLANGUAGE>E</DDLANGUAGE>
    <HEADLEN>13</HEADLEN>
    <SCRLEN1>10</SCRLEN1>
    <DDTEXT>Number of a book</DDTEXT>
    <REPTEXT>ISBN</REPTEXT>
    <SCRTEXT_S>ISBN</SCRTEXT_S>
    <DTELMASTER>E</DTELMASTER>
    <DATATYPE>CHAR</DATATYPE>
    <LENG>000013</LENG>
    <OUTPUTLEN>000013</OUTPUTLEN>
   </DD04V>
  </asx:values>
 </asx:abap>
</abapGit>
