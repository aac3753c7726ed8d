import { KAPPA, type KappaMu, MAX_KAPPA_TIMES_MU } from "../../model/laws/kappa-mu.js";
import { GammaMixture } from "../expression/gamma-mixture.js";
import { gammaPowerLaw } from "../expression/gamma-power.js";
import { kappaUpTo, type LawFormulas, muBesideKappa, nakagamiM } from "./fitting.js";

const KAPPA_SHAPE = kappaUpTo(KAPPA.range.max);

/** Up to scale, R² is Gamma(μ + J) with J ~ Poisson(κμ). */
export const kappaMu: LawFormulas<KappaMu> = {
  ...gammaPowerLaw<KappaMu>(({ kappa, mu, omega }) => ({
    mixture: GammaMixture.kappaMu(kappa, mu),
    exponent: 0.5,
    scale: Math.sqrt(omega),
  })),
  fits: ({ m }) => ({
    rayleigh: { inner: [] },
    rice: { shape: KAPPA_SHAPE, inner: [], judgesFloor: true },
    nakagami: { inner: [nakagamiM(m)], judgesFloor: true },
    "kappa-mu": { shape: KAPPA_SHAPE, inner: [muBesideKappa(m, MAX_KAPPA_TIMES_MU)] },
  }),
};
