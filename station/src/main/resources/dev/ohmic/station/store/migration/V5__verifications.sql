-- The document is the record, and carries its own format version. Rows are only ever added, and are not shared.
create table verification (
    id ${key} not null primary key,
    calibration_id ${key} not null references calibration (id),
    document text not null
);
create index verification_by_calibration on verification (calibration_id, id);
