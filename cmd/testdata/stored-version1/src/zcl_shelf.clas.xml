<?xml version="1.0" encoding="utf-8"?>
<abapGit version="v1.0.0" serializer_version="v1.0.0">
 <asx:abap xmlns:asx="http://www.sap.com/abapxml" version="1.0">
  <asx:values>
   <VSEOCLASS>
    <CLSNAME>ZCL_SHELF</CLSNAME>
    <LANGU>E</LANGU>
    <DESCRIPT>The library&apos;s shelf</DESCRIPT>
    <DESCRIPTN>Shelf</DESCRIPTN>
    <STATE>1</STATE>
    <CLSCCINCL>X</CLSCCINCL>
    <FIXPT>X</FIXPT>
    <UNICODE>X</UNICODE>
   </VSEOCLASS>
  </asx:values>
 </asx:abap>
</abapGit>
