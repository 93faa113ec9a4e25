<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="image/cgm">
    <comment>CGM image</comment>
    <acronym>CGM</acronym>
    <expanded-acronym>Computer Graphics Metafile</expanded-acronym>
    <generic-icon name="image-x-generic"/>
    <glob pattern="*.cgm"/>
    <magic priority="40">
      <!-- Clear text. -->
      <match type="string" offset="0:4" value="BEGMF"/>
      <match type="string" offset="0:4" value="BegMF"/>
      <match type="string" offset="0:4" value="BegMf"/>
      <match type="string" offset="0:4" value="begmf"/>
      <!-- The character encoding, with no substitution list. -->
      <match type="big32" offset="0" value="0x30201b5c"/>
      <!-- NCAR records: the flags of the first, then BEGIN METAFILE. -->
      <match type="big32" offset="2" value="0x34000020" mask="0xffffffe0"/>
      <!-- Binary: BEGIN METAFILE and, after the name, a METAFILE VERSION below 8. -->
      <match type="big16" offset="0" value="0x0020" mask="0xffe0">
        <match type="big32" offset="2:262" value="0x10220000" mask="0xfffffff8"/>
        <!-- The same in the long form, where the length has a word of its own. -->
        <match type="string" offset="2:262" value="\x10\x3f\x00\x02\x00\x00" mask="0xfffffffffff8"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="image/x-cgm-compressed">
    <comment>compressed CGM image</comment>
    <acronym>CGM</acronym>
    <expanded-acronym>Computer Graphics Metafile</expanded-acronym>
    <sub-class-of type="application/gzip"/>
    <generic-icon name="image-x-generic"/>
    <glob pattern="*.cgz"/>
    <glob pattern="*.cgm.gz"/>
  </mime-type>
</mime-info>
