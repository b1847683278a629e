import { trackConcurrentTests } from "../../support/lifetime.js";

trackConcurrentTests();
