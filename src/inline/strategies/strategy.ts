/** What a strategy is. */
import type { Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import type { Site } from "../site.ts";

/** One way to inline. It gives undefined for a call or a body of a shape that is not its own. */
export type Strategy = (site: Site, plan: Plan) => Outcome | undefined;
