from django.db import migrations, models

SWITCHES = ("counts_calendar_days", "long_pauses_by_length")


class Migration(migrations.Migration):
    dependencies = [("terms", "0003_term_earlier_grids")]

    # Stored terms get both switches off, so that they keep their meaning. New terms have them on.
    operations = [
        *(
            migrations.AddField("term", name, models.BooleanField(default=False))
            for name in SWITCHES
        ),
        *(
            migrations.AlterField("term", name, models.BooleanField(default=True))
            for name in SWITCHES
        ),
        migrations.AddField("term", "pause_choices", models.JSONField(blank=True, default=list)),
    ]
