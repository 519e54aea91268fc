// The answers of /packs, as openapi.json describes them.

/** A plan has the names that begin with its `matched_by`, and never both. */
interface PackResistance {
  rs_ohm?: number;
  r_1khz_ohm?: number;
}

/** A sum with an estimate in it has the second name alone. */
interface PackCapacity {
  capacity_ah?: number;
  estimated_capacity_lower_bound_ah?: number;
}

interface PackFigures extends PackResistance, PackCapacity {
  estimated_capacity_spread?: number;
  capacity_spread?: number;
  rs_spread?: number;
  rs_spread_in_group?: number;
  r_1khz_spread?: number;
  r_1khz_spread_in_group?: number;
}

interface PackCell extends PackResistance, CapacityEstimate {
  cell_id: string;
  capacity_ah?: number;
  voltage_v?: number;
  charge_to_v?: number;
  marks?: string[];
  note?: string;
}

interface PackRating {
  nominal_v?: number;
  energy_wh?: number;
  estimated_energy_lower_bound_wh?: number;
  type_label?: string;
  type_assumed?: boolean;
}

interface PackGroup extends PackResistance, PackCapacity {
  group: number;
  joining_current_a?: number;
  charge_first: string[];
  cell_details: PackCell[];
}

interface Plan extends PackRating {
  series: number;
  parallel: number;
  matched_by: "rs" | "r_1khz";
  simulated: boolean;
  fingerprint: string;
  saved_as?: string;
  voltage_v?: number;
  matched: PackFigures;
  sort_and_deal: PackFigures;
  groups: PackGroup[];
  cells: PackCell[];
  left_out: (PackCell & { message: string })[];
  excluded: (PackCell & { message: string; can_be_allowed: boolean })[];
  warnings: string[];
  csv: string;
}

interface SavedPack extends PackRating {
  name: string;
  lot: string;
  series: number;
  parallel: number;
  simulated: boolean;
  groups: { group: number; cells: string[]; estimated_cells: string[] }[];
  warnings: string[];
}
