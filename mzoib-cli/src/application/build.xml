<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns the plain archive into an application for this system. Maven's "application" profile runs it, and sets target and version. -->
<project default="application">
  <property name="launcher" value="Start mzoib"/>
  <property name="work" location="${target}/application-work"/>
  <property name="archive" location="${work}/mzoib-${version}"/>

  <!-- jpackage lays out each system in its own way. "home" is the application's folder, as seen from its jars. -->
  <target name="system">
    <condition property="windows"><os family="windows"/></condition>
    <condition property="mac"><os family="mac"/></condition>
    <condition property="system" value="windows"><isset property="windows"/></condition>
    <condition property="system" value="mac" else="linux"><isset property="mac"/></condition>
    <condition property="home" value="$$APPDIR/.."><isset property="windows"/></condition>
    <condition property="home" value="$$APPDIR/../../.." else="$$APPDIR/../.."><isset property="mac"/></condition>
    <condition property="own" value="--win-console" else=""><isset property="windows"/></condition>
    <condition property="ending" value="zip" else="tar.gz"><isset property="windows"/></condition>
    <property name="name" value="mzoib-${version}-${system}-${os.arch}"/>
    <property name="folder" location="${target}/application/${name}"/>
    <condition property="image" value="${folder}/${launcher}.app" else="${folder}"><isset property="mac"/></condition>
    <condition property="made" value="${launcher}.app" else="${launcher}"><isset property="mac"/></condition>
  </target>

  <target name="runtime">
    <delete dir="${work}"/>
    <!-- All of Java SE, since a plugin may use any of it. Files are read in any character set, with months in any language. -->
    <exec executable="${java.home}/bin/jlink" failonerror="true">
      <arg line="--add-modules java.se,jdk.charsets,jdk.httpserver,jdk.localedata,jdk.unsupported,jdk.zipfs --no-header-files --no-man-pages"/>
      <arg value="--output"/><arg file="${work}/runtime"/>
    </exec>
    <!-- jlink leaves out the archive of Java's own classes, which shortens every start. -->
    <exec executable="${work}/runtime/bin/java" failonerror="true" outputproperty="ignored">
      <arg line="-Xshare:dump"/>
    </exec>
  </target>

  <target name="application" depends="system,runtime">
    <unzip src="${target}/mzoib-${version}.zip" dest="${work}"/>
    <exec executable="${java.home}/bin/jpackage" failonerror="true">
      <arg line="--type app-image --main-jar mzoib-cli-${version}.jar --main-class org.mzoib.cli.Main --arguments serve ${own}"/>
      <arg value="--name"/><arg value="${launcher}"/>
      <arg value="--java-options"/><arg value="-Dmzoib.home=${home}"/>
      <arg value="--input"/><arg file="${archive}/lib"/>
      <arg value="--runtime-image"/><arg file="${work}/runtime"/>
      <arg value="--dest"/><arg file="${work}/image"/>
    </exec>

    <delete dir="${target}/application" removeNotFollowedSymlinks="true"/>
    <mkdir dir="${image}/.."/>
    <!-- A move keeps the files' modes, which a copy would not. -->
    <move file="${work}/image/${made}" tofile="${image}"/>
    <copy todir="${folder}">
      <fileset dir="${archive}" excludes="lib/**,Start*"/>
    </copy>
    <chmod file="${folder}/bin/mzoib" perm="755"/>
    <exec executable="ln" dir="${folder}" os="Linux" failonerror="true">
      <arg value="-s"/><arg value="bin/${launcher}"/><arg value="${launcher}"/>
    </exec>
    <antcall target="pack"/>
    <delete dir="${work}"/>
    <echo message="The application is ${folder}, and the same is packed beside it as ${name}.${ending}."/>
  </target>

  <target name="pack" depends="zip,tar"/>

  <target name="zip" if="windows">
    <zip destfile="${folder}.zip" basedir="${target}/application" includes="${name}/**"/>
  </target>

  <target name="tar" unless="windows">
    <exec executable="tar" dir="${target}/application" failonerror="true">
      <arg line="-czf ${name}.tar.gz ${name}"/>
    </exec>
  </target>
</project>
