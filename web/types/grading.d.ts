// The grading JSON of openapi.json, as far as the panel reads it.

interface Profile {
  name: string;
  version: number;
  toml: string;
  grades: ({ name: string } & Record<`${"min" | "max"}_${string}`, number>)[];
  temperature?: { reference_c: number };
}

interface ProfileList {
  profiles: Profile[];
  starter_toml: string;
}

interface CapacityEstimate {
  estimated_capacity_ah?: number;
  estimated_capacity_uncertainty_ah?: number;
}

interface CellRecord
  extends
    CapacityEstimate,
    Partial<
      Pick<
        Measurement,
        "status" | "message" | "simulated" | "rs_ohm" | "rs_uncertainty_ohm" | "r_1khz_ohm" | "voltage_v" | "warnings"
      >
    > {
  cell_id: string;
  test_id?: string;
  grade?: string;
  borderline?: boolean;
  grade_reason?: string;
  rs_corrected_ohm?: number;
  profile?: string;
  profile_version?: number;
  capacity_ah?: number;
  note?: string;
  calibrated?: boolean;
  tested_at?: string;
  marks?: Mark[];
  earlier?: CellRecord;
  self_discharge_mv_per_day?: number;
  rejection?: string;
  pack?: string;
  pack_group?: number;
  pack_estimate?: CapacityEstimate;
}

interface Mark {
  kind: string;
  label: string;
  message?: string;
  cells?: number;
}

interface GradeResult extends CellRecord {
  lot: string;
  status: string;
  retest: boolean;
  calibrated: boolean;
}

interface LotCell extends CellRecord {
  tests: number;
}

interface LotEntry extends CellRecord {
  id: string;
  at: string;
  kind: string;
  operator?: string;
  from?: string;
  estimates?: CapacityEstimate[];
}

interface LotHeading {
  name: string;
  created_at: string;
  simulated?: boolean;
  archived: boolean;
}

interface Lot extends LotHeading {
  profile: Profile;
  last?: LotCell;
  cell_type?: { chemistry: string; cells_in_series: number; model?: string; label: string };
  settings: { method?: string; precision?: number; time_limit_s?: number; min_cell_v?: number; max_cell_v?: number };
  number_prefix?: string;
  conflicts: string[];
  renamed_from?: string;
  summary: {
    counts: { grade: string; cells: number }[];
    graded: number;
    ungraded: number;
    borderline: number;
    with_capacity: number;
    yield?: number;
    cells_per_hour?: number;
    rank_correlation?: number;
    outliers: string[];
    marks: Mark[];
    histogram?: {
      quantity: string;
      start_ohm: number;
      width_ohm: number;
      median_ohm: number;
      below: number;
      above: number;
      counts: number[];
      limits_ohm: number[];
    };
  };
}

interface HandsFreeState {
  lot?: string;
  phase: string;
  message: string;
  cell_id?: string;
  question?: { number: number; choices: string[] };
  untested?: string[];
}
