CREATE TABLE pep_file (
  id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  account text COLLATE "C" NOT NULL,
  name text COLLATE "C" NOT NULL,
  size bigint NOT NULL DEFAULT 0,
  -- Random, so that no version comes twice even after a backup is restored.
  version uuid NOT NULL DEFAULT gen_random_uuid(),
  modified timestamptz NOT NULL DEFAULT clock_timestamp(),
  UNIQUE (account, name)
);

CREATE TABLE pep_chunk (
  file bigint NOT NULL REFERENCES pep_file ON DELETE CASCADE,
  start bigint NOT NULL,
  data bytea NOT NULL,
  PRIMARY KEY (file, start)
);

CREATE FUNCTION pep_measure() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT AS $$
BEGIN
  IF TG_OP <> 'INSERT' THEN
    UPDATE pep_file SET size = size - octet_length(OLD.data) WHERE id = OLD.file;
  END IF;
  IF TG_OP <> 'DELETE' THEN
    UPDATE pep_file SET size = size + octet_length(NEW.data) WHERE id = NEW.file;
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER measure AFTER INSERT OR UPDATE OR DELETE ON pep_chunk
  FOR EACH ROW EXECUTE FUNCTION pep_measure();

CREATE FUNCTION pep_stamp() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.version := gen_random_uuid();
  NEW.modified := clock_timestamp();
  RETURN NEW;
END $$;

CREATE TRIGGER stamp BEFORE UPDATE ON pep_file FOR EACH ROW EXECUTE FUNCTION pep_stamp();

CREATE FUNCTION pep_announce() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'TRUNCATE' THEN
    PERFORM pg_notify('pep_file', '');
  END IF;
  IF TG_OP IN ('UPDATE', 'DELETE') THEN
    PERFORM pg_notify('pep_file', OLD.account || chr(10) || OLD.name);
  END IF;
  IF TG_OP IN ('UPDATE', 'INSERT') THEN
    PERFORM pg_notify('pep_file', NEW.account || chr(10) || NEW.name);
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER announce AFTER INSERT OR UPDATE OR DELETE ON pep_file
  FOR EACH ROW EXECUTE FUNCTION pep_announce();
CREATE TRIGGER announce_all AFTER TRUNCATE ON pep_file EXECUTE FUNCTION pep_announce();

-- Makes writers of one name take turns until they commit, whether or not the file exists.
CREATE FUNCTION pep_claim(text, text) RETURNS void LANGUAGE sql AS $$
  SELECT pg_advisory_xact_lock(hashtext($1), hashtext($2))
$$;

-- For operators: pep_write(account, name, text) creates or replaces a file.
CREATE FUNCTION pep_write(text, text, text) RETURNS void LANGUAGE sql SET search_path FROM CURRENT AS $$
  SELECT pep_claim(lower($1), $2);
  DELETE FROM pep_file WHERE account = lower($1) AND name = $2;
  INSERT INTO pep_file (account, name) VALUES (lower($1), $2);
  INSERT INTO pep_chunk SELECT id, 0, convert_to($3, 'UTF8') FROM pep_file
    WHERE account = lower($1) AND name = $2 AND $3 <> '';
$$;
