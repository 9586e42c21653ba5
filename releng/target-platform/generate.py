#!/usr/bin/env python3
"""Turns the lists eclipse-X.txt beside this file into eclipse-X.target and pom.xml."""
import pathlib

HERE = pathlib.Path(__file__).parent
PROLOGUE = '<?xml version="1.0" encoding="UTF-8"?>\n<!-- Written by generate.py. -->\n'

WRAPPED = '''Bundle-SymbolicName: {name}
Bundle-Version: {version}
Export-Package: *;version="{version}";-noimport:=true
Import-Package: {mandatory}*;version=0;resolution:=optional
-fixupmessages: "The default package","Unused Import-Package"
'''
# Batik's own imports have to be mandatory, or p2 leaves its helper bundles out.
BATIK = 'org.apache.batik.*;version=0,org.apache.xmlgraphics.*;version=0,org.w3c.css.*;version=0,org.w3c.dom.svg;version=0,'
ICU_VERSIONS = '''Bundle-SymbolicName: {name}
Bundle-Version: {version}
Fragment-Host: com.ibm.icu
Export-Package: com.ibm.icu.text;com.ibm.icu.util;com.ibm.icu.lang;com.ibm.icu.math;version={version}
Import-Package: !*
-fixupmessages: "Host com.ibm.icu"
'''


def location(coordinates, instructions=None):
    lines = ['    <location type="Maven" includeDependencyDepth="none" includeDependencyScopes="compile"'
             f' includeSource="false" missingManifest="{"generate" if instructions else "error"}">',
             '      <dependencies>']
    for coordinate in coordinates:
        group, artifact, version = coordinate.split(':')
        lines.append(f'        <dependency><groupId>{group}</groupId><artifactId>{artifact}</artifactId>'
                     f'<version>{version}</version><type>jar</type></dependency>')
    lines.append('      </dependencies>')
    if instructions:
        lines.append(f'      <instructions><![CDATA[\n{instructions}]]></instructions>')
    return '\n'.join(lines + ['    </location>\n'])


def target(name, rows):
    locations = location(row[0] for row in rows if len(row) == 1)
    for coordinate, bundle, version in (row for row in rows if len(row) == 3):
        template = ICU_VERSIONS if bundle == 'com.ibm.icu.versions' else WRAPPED
        mandatory = BATIK if 'batik' in bundle else ''
        locations += location([coordinate], template.format(name=bundle, version=version, mandatory=mandatory))
    return f'{PROLOGUE}<target name="{name}">\n  <locations>\n{locations}  </locations>\n</target>\n'


def pom(artifacts):
    """Tycho hands every bundle to Maven, which follows the version ranges in its POM unless cut off."""
    parent = next(line for line in (HERE / '../../bundles/tla.ipa.core/pom.xml').read_text().splitlines()
                  if '<parent>' in line)
    cuts = ''.join(f'      <dependency><groupId>{group}</groupId><artifactId>{artifact}</artifactId><exclusions><exclusion>'
                   '<groupId>*</groupId><artifactId>*</artifactId></exclusion></exclusions></dependency>\n'
                   for group, artifact in sorted(artifacts))
    return f'''{PROLOGUE}<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
{parent}
  <artifactId>target-platform</artifactId>
  <packaging>pom</packaging>
  <dependencyManagement>
    <dependencies>
{cuts}    </dependencies>
  </dependencyManagement>
</project>
'''


eclipse_artifacts = set()
for source in HERE.glob('eclipse-*.txt'):
    rows = [line.split() for line in source.read_text().splitlines() if line.strip() and not line.startswith('#')]
    source.with_suffix('.target').write_text(target(source.stem, rows))
    eclipse_artifacts |= {tuple(row[0].split(':')[:2]) for row in rows if row[0].startswith('org.eclipse.')}
(HERE / 'pom.xml').write_text(pom(eclipse_artifacts))
