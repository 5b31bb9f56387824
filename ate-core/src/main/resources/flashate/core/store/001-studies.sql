-- Times are ISO 8601 in UTC, on the bench's clock. Values are in volts, amperes and seconds.
-- Lists of modes and pins are joined by '|'.

CREATE TABLE schema_version (version INTEGER PRIMARY KEY);

CREATE TABLE study (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL UNIQUE,
  program TEXT NOT NULL,
  use_kelvin DOUBLE PRECISION,
  use_volts DOUBLE PRECISION,
  life_modes TEXT NOT NULL
);

-- The study's own copy of its plan, device, board and limits files.
CREATE TABLE study_file (
  study_id BIGINT NOT NULL REFERENCES study (id),
  kind TEXT NOT NULL,
  name TEXT NOT NULL,
  content TEXT NOT NULL,
  PRIMARY KEY (study_id, kind)
);

CREATE TABLE lot (
  id INTEGER PRIMARY KEY,
  study_id BIGINT NOT NULL REFERENCES study (id),
  name TEXT NOT NULL,
  units INTEGER NOT NULL,
  temp_c DOUBLE PRECISION NOT NULL,
  volts DOUBLE PRECISION NOT NULL,
  checkpoint BIGINT NOT NULL DEFAULT 0,
  UNIQUE (study_id, name)
);

CREATE TABLE planned_readout (
  lot_id BIGINT NOT NULL REFERENCES lot (id),
  hours DOUBLE PRECISION NOT NULL,
  PRIMARY KEY (lot_id, hours)
);

CREATE TABLE unit (
  id INTEGER PRIMARY KEY,
  lot_id BIGINT NOT NULL REFERENCES lot (id),
  serial TEXT NOT NULL,
  socket INTEGER NOT NULL,
  UNIQUE (lot_id, serial)
);

-- One use of a bench: the program, limits and instruments behind each result.
CREATE TABLE setup (
  id INTEGER PRIMARY KEY,
  study_id BIGINT NOT NULL REFERENCES study (id),
  bench TEXT NOT NULL,
  simulated BOOLEAN NOT NULL,
  program TEXT NOT NULL,
  program_sha256 TEXT NOT NULL,
  limits_sha256 TEXT NOT NULL,
  opened_at TEXT NOT NULL
);

CREATE TABLE instrument (
  setup_id BIGINT NOT NULL REFERENCES setup (id),
  role TEXT NOT NULL,
  maker TEXT NOT NULL,
  model TEXT NOT NULL,
  serial TEXT NOT NULL,
  firmware TEXT NOT NULL
);

CREATE TABLE test_limit (
  setup_id BIGINT NOT NULL REFERENCES setup (id),
  test_number INTEGER NOT NULL,
  test TEXT NOT NULL,
  unit TEXT NOT NULL,
  low DOUBLE PRECISION,
  high DOUBLE PRECISION,
  mode TEXT NOT NULL,
  hard_bin INTEGER NOT NULL,
  soft_bin INTEGER NOT NULL,
  confirmed BOOLEAN NOT NULL,
  PRIMARY KEY (setup_id, test_number)
);

-- Interval n comes before readout n. Its hours count only time within tolerance.
CREATE TABLE stress (
  lot_id BIGINT NOT NULL REFERENCES lot (id),
  number INTEGER NOT NULL,
  setup_id BIGINT NOT NULL REFERENCES setup (id),
  temp_c DOUBLE PRECISION NOT NULL,
  volts DOUBLE PRECISION NOT NULL,
  hours DOUBLE PRECISION NOT NULL,
  started_at TEXT NOT NULL,
  finished_at TEXT,
  PRIMARY KEY (lot_id, number)
);

CREATE TABLE readout (
  lot_id BIGINT NOT NULL REFERENCES lot (id),
  number INTEGER NOT NULL,
  hours DOUBLE PRECISION NOT NULL,
  started_at TEXT NOT NULL,
  finished_at TEXT,
  PRIMARY KEY (lot_id, number)
);

-- Every attempt is kept. For one unit and readout, the highest id counts.
CREATE TABLE attempt (
  id INTEGER PRIMARY KEY,
  unit_id BIGINT NOT NULL REFERENCES unit (id),
  readout_number INTEGER NOT NULL,
  setup_id BIGINT NOT NULL REFERENCES setup (id),
  socket INTEGER NOT NULL,
  site INTEGER NOT NULL,
  reseated BOOLEAN NOT NULL,
  mode TEXT NOT NULL,
  modes TEXT NOT NULL,
  cleared_modes TEXT NOT NULL,
  hard_bin INTEGER,
  soft_bin INTEGER,
  pins TEXT NOT NULL,
  access_ns DOUBLE PRECISION,
  error TEXT NOT NULL,
  tested_at TEXT NOT NULL
);

CREATE INDEX attempt_by_unit ON attempt (unit_id);

-- Its limit is the test_limit row with this test_number and the attempt's setup_id.
CREATE TABLE measurement (
  attempt_id BIGINT NOT NULL REFERENCES attempt (id),
  position INTEGER NOT NULL,
  test_number INTEGER NOT NULL,
  pin TEXT NOT NULL,
  value DOUBLE PRECISION NOT NULL,
  state TEXT NOT NULL,
  passed BOOLEAN NOT NULL,
  PRIMARY KEY (attempt_id, position)
) WITHOUT ROWID;
