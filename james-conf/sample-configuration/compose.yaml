# James 3.9.0's in-memory image with PEP, on the host's loopback. Run "pep install . --all" here first.
# This file has not been run. The files in conf/ have, on a James 3.9.0 outside any container.
services:
  james:
    image: apache/james:memory-3.9.0
    command: --generate-keystore
    ports:
      - 127.0.0.1:2525:25
      - 127.0.0.1:1993:993
      - 127.0.0.1:8000:8000
    volumes:
      - ./conf/mailetcontainer.xml:/root/conf/mailetcontainer.xml:ro
      - ./conf/smtpserver.xml:/root/conf/smtpserver.xml:ro
      - ./conf/webadmin.properties:/root/conf/webadmin.properties:ro
      - ./conf/healthcheck.properties:/root/conf/healthcheck.properties:ro
      - ./conf/logback.xml:/root/conf/logback.xml:ro
      - ./extensions-jars:/root/extensions-jars:ro
      - ./var:/root/var
