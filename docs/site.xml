<?xml version="1.0" encoding="UTF-8"?>
<presence xmlns="urn:ietf:params:xml:ns:pidf"
    xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
    xmlns:gml="http://www.opengis.net/gml"
    xmlns:gs="http://www.opengis.net/pidflo/1.0"
    xmlns:dyn="urn:ietf:params:xml:ns:pidf:geopriv10:dynamic"
    xmlns:rel="urn:ietf:params:xml:ns:pidf:geopriv10:relative"
    entity="pres:t@example.com">
  <tuple id="t1">
    <status>
      <gp:geopriv>
        <gp:location-info>
          <gml:Polygon srsName="urn:ogc:def:crs:EPSG::4326">
            <gml:exterior>
              <gml:LinearRing>
                <gml:posList>
48.19865 16.36945
48.19855 16.3704
48.1991 16.37065
48.19935 16.37005
48.1992 16.3695
48.19865 16.36945
                </gml:posList>
              </gml:LinearRing>
            </gml:exterior>
          </gml:Polygon>
          <rel:relative-location>
            <rel:reference>
              <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326">
                <gml:pos>48.19878 16.36972</gml:pos>
                <gs:radius uom="urn:ogc:def:uom:EPSG::9001">3</gs:radius>
              </gs:Circle>
              <dyn:Dynamic>
                <dyn:orientation>20</dyn:orientation>
              </dyn:Dynamic>
            </rel:reference>
            <rel:offset>
              <gs:Ellipse srsName="urn:ietf:params:geopriv:relative:2d">
                <gml:pos>18 36</gml:pos>
                <gs:semiMajorAxis uom="urn:ogc:def:uom:EPSG::9001">11</gs:semiMajorAxis>
                <gs:semiMinorAxis uom="urn:ogc:def:uom:EPSG::9001">6</gs:semiMinorAxis>
                <gs:orientation uom="urn:ogc:def:uom:EPSG::9102">100</gs:orientation>
              </gs:Ellipse>
            </rel:offset>
          </rel:relative-location>
        </gp:location-info>
        <gp:usage-rules/>
      </gp:geopriv>
    </status>
  </tuple>
</presence>
