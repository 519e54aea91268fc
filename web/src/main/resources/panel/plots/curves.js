import { useEffect, useState } from "../lib/ui.js";
import { apiUrl, request } from "../lib/api.js";

/** @typedef {import("./plot.js").Trace} Trace */

/** @param {Trace} trace @returns {Trace | Promise<Trace>} */
function withFit(trace) {
  const { id, method } = trace.measurement;
  // The classic method takes a chord and a sweep has points enough, so their points are simply joined.
  if (method !== "adaptive" && method !== "quick") return trace;
  return request("GET", apiUrl(`/measurements/${id}/curve`)).then(
    (fit) => ({ ...trace, fit }),
    () => trace,
  );
}

/** The traces as given, and then with the curves fitted to adaptive and quick runs. @param {Trace[]} traces */
export function useFitted(traces) {
  const [loaded, setLoaded] = useState({ given: traces, fitted: traces });
  useEffect(() => {
    let wanted = true;
    Promise.all(traces.map(withFit)).then((fitted) => wanted && setLoaded({ given: traces, fitted }));
    return () => (wanted = false);
  }, [traces]);
  return loaded.given === traces ? loaded.fitted : traces;
}
