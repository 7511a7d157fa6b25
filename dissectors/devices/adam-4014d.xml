<?xml version="1.0" encoding="UTF-8"?>
<!-- From Advantech, ADAM-4000 series manual, chapter 3. -->
<device name="adam-4014d" protocol="adam" title="Advantech ADAM-4014D analog input with display"
        identity="4014D" prefix="adam" uses="adam-ranges-voltage adam"/>
