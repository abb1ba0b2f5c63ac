from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("terms", "0001_initial")]

    operations = [
        migrations.AddField("sourcefile", "notes", models.JSONField(default=list)),
        migrations.AddField("term", "hour_names", models.JSONField(default=list)),
    ]
