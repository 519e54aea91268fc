package dev.ohmic.reports.internal.packs;

import dev.ohmic.reports.internal.StarterProfile;
import dev.ohmic.station.CellId;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.PackPlace;
import dev.ohmic.station.matching.Group;
import dev.ohmic.station.matching.Matching;
import dev.ohmic.station.matching.PackLayout;
import dev.ohmic.station.matching.Plan;
import dev.ohmic.station.matching.Screening;
import dev.ohmic.station.matching.Selection;
import dev.ohmic.station.matching.Supply;
import dev.ohmic.station.store.LotStore;
import dev.ohmic.station.store.LotStore.SavedPack;
import dev.ohmic.station.store.ProfileStore;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Plans packs from the cells that are still free, saves them, and takes them apart. Refusals are {@link LotException}s. */
public final class PackBook {
    /** An archived lot that holds the places, and nothing else, of cells that no lot has. */
    private static final String FROM_FILES = "Packs from files";

    private final LotStore lots;
    private final ProfileStore profiles;

    public PackBook(LotStore lots, ProfileStore profiles) {
        this.lots = lots;
        this.profiles = profiles;
    }

    public Plan plan(Supply supply, Selection selection, PackLayout layout) {
        return Matching.plan(Screening.of(new Recheck(lots).of(supply), selection, layout.size()), layout);
    }

    /**
     * Saves a plan of this supply, in its cells' lot if they have one here.
     *
     * @param fingerprint that of the plan that the user saw
     * @return the lot that holds the pack
     */
    public Lot save(Plan plan, Supply supply, String name, @Nullable String fingerprint) {
        if (fingerprint != null && !fingerprint.equals(plan.fingerprint())) {
            throw new LotException(
                    LotException.Kind.CONFLICT,
                    "Nothing was saved: the cells or the options have changed, and give another plan than the one you"
                            + " saw. Match again, and check the new plan.");
        }
        Map<CellId, PackPlace> places = new LinkedHashMap<>();
        int number = 0;
        for (Group group : plan.pack().groups()) {
            int place = ++number;
            group.cells().forEach(cell -> places.put(cell.id(), new PackPlace(name, place, cell.estimate())));
        }
        List<Optional<String>> sources = supply.offers().stream()
                .filter(offer -> places.containsKey(offer.id()))
                .map(offer -> Optional.ofNullable(offer.lot()))
                .distinct()
                .toList();
        Lot holder = sources.get(0)
                .filter(only -> sources.size() == 1)
                .flatMap(lots::find)
                .filter(lot ->
                        places.keySet().stream().allMatch(id -> lot.cell(id).isPresent()))
                .orElseGet(this::lotForFiles);
        return lots.pack(holder.heading().ref(), places);
    }

    /** Every lot needs a profile, though this one grades nothing. A new one would turn up among the user's. */
    private Lot lotForFiles() {
        return lots.find(FROM_FILES).orElseGet(() -> {
            lots.open(
                    FROM_FILES,
                    profiles.list().stream().findFirst().orElseGet(() -> profiles.save(StarterProfile.toml())));
            return lots.edit(FROM_FILES, List.of(LotEdit.archive(true)));
        });
    }

    /** The lot need only be named where stations that were apart gave two packs one name. */
    public SavedPack get(String name, @Nullable String lot) {
        String checked = new PackPlace(name, 1).name();
        List<SavedPack> found = lots.packs().stream()
                .filter(pack -> pack.name().equals(checked)
                        && (lot == null || pack.lot().name().equals(lot)))
                .toList();
        if (found.isEmpty()) {
            throw new LotException(
                    LotException.Kind.NOT_FOUND, "There is no pack '" + checked + "'; see the list of packs.");
        }
        if (found.size() > 1) {
            throw new LotException(
                    LotException.Kind.CONFLICT, "Several lots have a pack '" + checked + "'; name the lot too.");
        }
        return found.get(0);
    }

    /** Gives the lot that held it. */
    public Lot takeApart(SavedPack pack) {
        return lots.takeApart(pack.lot().heading().ref(), pack.name());
    }
}
