import { initSync, Job, Run } from "#full-engine";
import { serve } from "./serve.ts";

serve({ initSync, Job, Run });
